<?xml version="1.0" encoding="utf-8"?>
<vector
    xmlns:android="http://schemas.android.com/apk/res/android"
    android:width="56dp"
    android:height="56dp"
    android:viewportWidth="24"
    android:viewportHeight="24">
  <path android:pathData="M6,6h12v12h-12z" android:fillColor="@color/on_accent"/>
</vector>
