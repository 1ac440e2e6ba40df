<?xml version="1.0" encoding="utf-8"?>
<resources>
  <color name="paper">#181513</color>
  <color name="card">#231f1c</color>
  <color name="well">#2e2925</color>
  <color name="ink">#f2ebe3</color>
  <color name="quiet">#b3a79b</color>
  <color name="edge">#7d7268</color>
  <color name="accent">#ff8a63</color>
  <color name="on_accent">#2a0e04</color>
  <color name="song">#44575f</color>

  <style name="Base" parent="android:Theme.Material.NoActionBar">
    <item name="android:windowLightStatusBar">false</item>
    <item name="android:windowLightNavigationBar">false</item>
  </style>
</resources>
