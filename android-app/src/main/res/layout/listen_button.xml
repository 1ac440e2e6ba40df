<?xml version="1.0" encoding="utf-8"?>
<merge xmlns:android="http://schemas.android.com/apk/res/android">
  <TextView
      style="@style/Heading"
      android:text="@string/app_name"
      android:textAlignment="center"
      android:textSize="32sp"/>
  <TextView
      android:id="@+id/advice"
      style="@style/Paragraph"
      android:text="@string/advice_idle"
      android:minLines="2"
      android:textAlignment="center"/>
  <Button
      android:id="@+id/record"
      android:layout_width="176dp"
      android:layout_height="176dp"
      android:layout_gravity="center"
      android:layout_marginVertical="12dp"
      android:background="@drawable/round"
      android:drawableTop="@drawable/record"
      android:gravity="top|center_horizontal"
      android:paddingTop="40dp"
      android:text="@string/record"
      android:textAllCaps="false"
      android:textColor="@color/on_accent"
      android:textSize="20sp"/>
</merge>
