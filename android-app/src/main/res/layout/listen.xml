<?xml version="1.0" encoding="utf-8"?>
<ScrollView
    xmlns:android="http://schemas.android.com/apk/res/android"
    android:layout_width="match_parent"
    android:layout_height="match_parent"
    android:fillViewport="true"
    android:fitsSystemWindows="true">
  <LinearLayout style="@style/Column" android:gravity="center" android:padding="16dp">
    <include layout="@layout/listen_button"/>
    <include layout="@layout/listen_meters"/>
  </LinearLayout>
</ScrollView>
