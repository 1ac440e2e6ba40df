<?xml version="1.0" encoding="utf-8"?>
<vector
    xmlns:android="http://schemas.android.com/apk/res/android"
    android:width="108dp"
    android:height="108dp"
    android:viewportWidth="108"
    android:viewportHeight="108">
  <path
      android:pathData="M31,62c5,-20 12,-20 16,-6s12,14 17,-2s7,-12 10,-12"
      android:strokeColor="#ffffff"
      android:strokeWidth="7"
      android:strokeLineCap="round"
      android:strokeLineJoin="round"/>
  <path android:pathData="M67,42a7,7 0,1 0,14 0a7,7 0,1 0,-14 0" android:fillColor="#ffffff"/>
</vector>
