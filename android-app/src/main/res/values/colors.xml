<?xml version="1.0" encoding="utf-8"?>
<resources>
  <color name="paper">#faf6f0</color>
  <color name="card">#ffffff</color>
  <color name="well">#f3ede4</color>
  <color name="ink">#26201c</color>
  <color name="quiet">#6a5f56</color>
  <color name="edge">#948779</color>
  <color name="accent">#bd3a1a</color>
  <color name="on_accent">#ffffff</color>
  <color name="song">#bfd0d6</color>

  <style name="Base" parent="android:Theme.Material.Light.NoActionBar">
    <item name="android:windowLightStatusBar">true</item>
    <item name="android:windowLightNavigationBar">true</item>
  </style>
</resources>
