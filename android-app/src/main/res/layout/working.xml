<?xml version="1.0" encoding="utf-8"?>
<LinearLayout
    xmlns:android="http://schemas.android.com/apk/res/android"
    android:id="@+id/working"
    android:keepScreenOn="true"
    style="@style/Row"
    android:visibility="gone">
  <ProgressBar
      style="@style/Meter"
      android:contentDescription="@string/working"
      android:indeterminate="true"/>
  <Button android:id="@+id/cancel" style="@style/Third" android:text="@string/cancel"/>
</LinearLayout>
