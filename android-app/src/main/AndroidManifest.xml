<?xml version="1.0" encoding="utf-8"?>
<manifest xmlns:android="http://schemas.android.com/apk/res/android" package="org.earworm.android">
  <uses-sdk android:minSdkVersion="26" android:targetSdkVersion="35"/>
  <uses-permission android:name="android.permission.RECORD_AUDIO"/>
  <uses-permission android:name="android.permission.INTERNET"/>
  <uses-feature android:name="android.hardware.microphone" android:required="false"/>

  <application
      android:name=".EarwormApp"
      android:allowBackup="false"
      android:dataExtractionRules="@xml/data_extraction"
      android:icon="@mipmap/icon"
      android:label="@string/app_name"
      android:largeHeap="true"
      android:networkSecurityConfig="@xml/network"
      android:supportsRtl="true"
      android:theme="@style/Earworm">
    <activity android:name=".screen.ListenScreen" android:exported="true">
      <intent-filter>
        <action android:name="android.intent.action.MAIN"/>
        <category android:name="android.intent.category.LAUNCHER"/>
      </intent-filter>
    </activity>
    <activity android:name=".screen.ResultsScreen" android:exported="true">
      <intent-filter>
        <action android:name="android.intent.action.SEND"/>
        <category android:name="android.intent.category.DEFAULT"/>
        <data android:mimeType="audio/*"/>
        <data android:mimeType="video/*"/>
        <data android:mimeType="application/ogg"/>
      </intent-filter>
    </activity>
    <activity android:name=".screen.ContributeScreen" android:windowSoftInputMode="stateHidden|adjustResize"/>
    <activity android:name=".screen.SubmitScreen" android:windowSoftInputMode="stateHidden|adjustResize"/>
    <activity android:name=".screen.StudioScreen"/>
    <provider android:name=".studio.ExportProvider" android:authorities="org.earworm.android.songs"
        android:exported="false" android:grantUriPermissions="true"/>
    <activity android:name=".screen.SongScreen" android:configChanges="orientation|screenSize"/>
    <activity android:name=".screen.GuideScreen"/>
    <activity android:name=".screen.HistoryScreen"/>
    <activity
        android:name=".screen.SettingsScreen"
        android:exported="true"
        android:windowSoftInputMode="stateHidden|adjustResize">
      <intent-filter>
        <action android:name="android.intent.action.VIEW"/>
        <category android:name="android.intent.category.DEFAULT"/>
        <category android:name="android.intent.category.BROWSABLE"/>
        <data android:scheme="earworm" android:host="connect"/>
      </intent-filter>
    </activity>
    <activity
        android:name=".screen.TypedQueryScreen"
        android:windowSoftInputMode="stateHidden|adjustResize"/>
  </application>
</manifest>
