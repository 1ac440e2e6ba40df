<?xml version="1.0" encoding="utf-8"?>
<adaptive-icon xmlns:android="http://schemas.android.com/apk/res/android">
  <background android:drawable="@drawable/brand"/>
  <foreground android:drawable="@drawable/worm"/>
  <monochrome android:drawable="@drawable/worm"/>
</adaptive-icon>
