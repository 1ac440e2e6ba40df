<?xml version="1.0" encoding="utf-8"?>
<vector
    xmlns:android="http://schemas.android.com/apk/res/android"
    android:width="56dp"
    android:height="56dp"
    android:viewportWidth="24"
    android:viewportHeight="24">
  <path
      android:pathData="M9,6a3,3 0,0 1,6 0v5a3,3 0,0 1,-6 0zM6,11a6,6 0,0 0,12 0M12,17v4"
      android:strokeColor="@color/on_accent"
      android:strokeWidth="1.8"
      android:strokeLineCap="round"
      android:strokeLineJoin="round"/>
</vector>
