<?xml version="1.0" encoding="utf-8"?>
<Button xmlns:android="http://schemas.android.com/apk/res/android" style="@style/Link"
    android:layout_width="0dp" android:layout_columnWeight="1" android:paddingHorizontal="0dp"/>
