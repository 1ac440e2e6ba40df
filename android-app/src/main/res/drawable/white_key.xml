<?xml version="1.0" encoding="utf-8"?>
<ripple xmlns:android="http://schemas.android.com/apk/res/android" android:color="@color/accent">
  <item>
    <shape>
      <solid android:color="#fffdf9"/>
      <stroke android:width="1dp" android:color="@color/edge"/>
      <corners android:bottomLeftRadius="6dp" android:bottomRightRadius="6dp"/>
    </shape>
  </item>
</ripple>
