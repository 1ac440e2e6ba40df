<?xml version="1.0" encoding="utf-8"?>
<merge xmlns:android="http://schemas.android.com/apk/res/android">
  <TextView android:id="@+id/closed" style="@style/Notice" android:text="@string/closed"/>
  <LinearLayout android:id="@+id/sign_in_form" style="@style/Card" android:visibility="gone">
    <TextView style="@style/Text" android:text="@string/why_account"/>
    <EditText android:id="@+id/name" style="@style/Field" android:hint="@string/name" android:autofillHints="username"/>
    <EditText android:id="@+id/password" style="@style/Field" android:hint="@string/password"
        android:autofillHints="password" android:inputType="textPassword" android:saveEnabled="false"/>
    <TextView style="@style/Quiet" android:text="@string/password_advice"/>
    <Button android:id="@+id/sign_in" style="@style/Action" android:text="@string/sign_in"/>
    <Button android:id="@+id/register" style="@style/Link" android:text="@string/register" android:layout_gravity="center"/>
  </LinearLayout>
</merge>
