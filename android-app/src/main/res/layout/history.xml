<?xml version="1.0" encoding="utf-8"?>
<merge xmlns:android="http://schemas.android.com/apk/res/android">
  <TextView
      android:id="@+id/empty"
      style="@style/Paragraph"
      android:text="@string/no_history"
      android:visibility="gone"/>
  <LinearLayout android:id="@+id/searches" style="@style/Column"/>
  <Button
      android:id="@+id/clear"
      style="@style/Link"
      android:text="@string/clear"
      android:layout_gravity="center"
      android:visibility="gone"/>
</merge>
