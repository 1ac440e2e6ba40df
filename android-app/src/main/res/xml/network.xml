<?xml version="1.0" encoding="utf-8"?>
<!-- This file cannot name a range of addresses, so Address keeps plain HTTP to the local network. -->
<network-security-config>
  <base-config cleartextTrafficPermitted="true">
    <trust-anchors>
      <certificates src="system"/>
      <certificates src="user"/>
    </trust-anchors>
  </base-config>
</network-security-config>
