<?xml version="1.0" encoding="utf-8"?>
<merge xmlns:android="http://schemas.android.com/apk/res/android">
  <LinearLayout style="@style/Card">
    <TextView style="@style/Title" android:text="@string/guide_hum"/>
    <TextView style="@style/Paragraph" android:text="@string/guide_hum_text"/>
  </LinearLayout>
  <LinearLayout style="@style/Card">
    <TextView style="@style/Title" android:text="@string/guide_songs"/>
    <TextView style="@style/Paragraph" android:text="@string/guide_songs_text"/>
  </LinearLayout>
  <LinearLayout style="@style/Card">
    <TextView style="@style/Title" android:text="@string/guide_privacy"/>
    <TextView style="@style/Paragraph" android:text="@string/guide_privacy_text"/>
  </LinearLayout>
  <Button android:id="@+id/allow" style="@style/Action" android:text="@string/allow"/>
  <Button
      android:id="@+id/later"
      style="@style/Link"
      android:text="@string/not_now"
      android:layout_gravity="center"/>
</merge>
