<?xml version="1.0" encoding="utf-8"?>
<ScrollView
    xmlns:android="http://schemas.android.com/apk/res/android"
    android:layout_width="match_parent"
    android:layout_height="match_parent"
    android:fillViewport="true"
    android:fitsSystemWindows="true">
  <LinearLayout style="@style/Row" android:paddingHorizontal="16dp">
    <LinearLayout
        style="@style/Column"
        android:layout_width="0dp"
        android:layout_weight="1"
        android:layout_marginEnd="16dp">
      <include layout="@layout/listen_button"/>
    </LinearLayout>
    <LinearLayout style="@style/Column" android:layout_width="0dp" android:layout_weight="1">
      <include layout="@layout/listen_meters"/>
    </LinearLayout>
  </LinearLayout>
</ScrollView>
