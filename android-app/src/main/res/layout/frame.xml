<?xml version="1.0" encoding="utf-8"?>
<LinearLayout
    xmlns:android="http://schemas.android.com/apk/res/android"
    android:layout_width="match_parent"
    android:layout_height="match_parent"
    android:fitsSystemWindows="true"
    android:orientation="vertical">
  <LinearLayout style="@style/Row">
    <ImageButton
        android:id="@+id/back"
        android:layout_width="56dp"
        android:layout_height="56dp"
        android:background="?android:selectableItemBackgroundBorderless"
        android:contentDescription="@string/back"
        android:src="@drawable/back"/>
    <TextView android:id="@+id/heading" style="@style/Heading"/>
  </LinearLayout>
  <ScrollView
      android:id="@+id/scroll"
      android:layout_width="match_parent"
      android:layout_height="match_parent">
    <LinearLayout
        android:id="@+id/body"
        style="@style/Column"
        android:paddingHorizontal="16dp"
        android:paddingBottom="16dp"/>
  </ScrollView>
</LinearLayout>
