<?xml version="1.0" encoding="utf-8"?>
<ripple xmlns:android="http://schemas.android.com/apk/res/android" android:color="@color/on_accent">
  <item>
    <shape android:shape="oval">
      <solid android:color="@color/accent"/>
    </shape>
  </item>
</ripple>
