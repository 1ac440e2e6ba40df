<?xml version="1.0" encoding="utf-8"?>
<resources>
  <string name="app_name">Earworm</string>
  <string name="back">Back</string>
  <string name="cancel">Cancel</string>
  <string name="play">Play</string>
  <string name="stop">Stop</string>
  <string name="working">Working</string>
  <string name="no_app">No app on this phone can open that.</string>
  <string name="server_says">The server says: %1$s</string>
  <string name="not_saved">The phone has no room for that. Free some space.</string>

  <string name="guide_title">Welcome</string>
  <string name="guide_hum">Hum, sing or play</string>
  <string name="guide_hum_text">Any key, any tempo, any part of the tune. Ten seconds is good.</string>
  <string name="guide_songs">Choose your songs</string>
  <string name="guide_songs_text">Some well-known tunes are built in. In Settings, connect an Earworm server to search its catalog, and to keep a copy for when you are offline.</string>
  <string name="guide_privacy">Your voice stays yours</string>
  <string name="guide_privacy_text">The microphone is on only while you record. Recordings stay in your history, and go to no server but the one that you set.</string>
  <string name="allow">Allow the microphone</string>
  <string name="not_now">Not now</string>

  <string name="record">Listen</string>
  <string name="advice_idle">Tap, and hum the tune that is in your head.</string>
  <string name="advice_more">Keep going…</string>
  <string name="advice_enough">That is enough. Stop singing, or tap, to search.</string>
  <string name="trace">The pitch as you sing</string>
  <string name="level">Level</string>
  <string name="length">Length</string>
  <string name="sound">Sound</string>
  <string name="permission_denied">Earworm may not use the microphone. Allow it, or type the tune instead.</string>
  <string name="open_settings">Open the app’s permissions</string>

  <string name="type">Type a tune</string>
  <string name="by_code">Up and down</string>
  <string name="by_piano">Piano</string>
  <string name="code_advice">For each note after the first, does the tune go up, down or stay the same? Twenty steps is good.</string>
  <string name="code_hint">Parsons code, such as RURURD</string>
  <string name="up">Up</string>
  <string name="same">Same</string>
  <string name="down">Down</string>
  <string name="piano_advice">Pick out a dozen notes, in any key and at your own pace.</string>
  <string name="key">%1$s %2$d</string>
  <string name="key_sharp">%1$s sharp %2$d</string>
  <string name="undo">Undo</string>
  <string name="erase">Clear</string>
  <string name="search">Search</string>

  <string name="results">Results</string>
  <string name="searching">Searching…</string>
  <string name="not_searched">Not searched</string>
  <string name="no_songs">The catalog has no songs</string>
  <string name="found">Found it</string>
  <string name="maybe_found">This may be it</string>
  <string name="several_fit">Several songs fit</string>
  <string name="none_stands_out">No song stands out</string>
  <string name="tips_sung">Try the chorus or the very start, for ten seconds or more, with a “da” on each note. The song may also not be in this catalog.</string>
  <string name="tips_typed">Try more notes, from the chorus or the very start. The song may also not be in this catalog.</string>
  <string name="song">Song</string>
  <string name="very_likely">Very likely · %1$d%%</string>
  <string name="likely">Likely · %1$d%%</string>
  <string name="possible">Possible · %1$d%%</string>
  <string name="long_shot">A long shot</string>
  <string name="your_tune">Your tune</string>
  <string name="passage">The matching passage, with your tune drawn over it</string>
  <string name="open_player">Open in player</string>
  <string name="youtube">YouTube</string>
  <string name="share">Share</string>
  <string name="action_on">%1$s: %2$s</string>
  <string name="retry">Search again</string>
  <string name="cut_short">The server ran out of time, so a better song may be missing.</string>
  <string name="by_phone">These are from the songs on this phone.</string>
  <string name="by_phone_for_server">The server gave no answer, so these are from the songs on this phone.</string>
  <string name="by_phone_for_server_error">These are from the songs on this phone. The server says: %1$s</string>
  <string name="cancelled">The search was cancelled.</string>
  <string name="interrupted">The search was interrupted. Your tune is saved.</string>
  <string name="no_microphone">The microphone could not be opened. A call or another app may be using it.</string>
  <string name="unreadable">That recording could not be read. Try an M4A, MP3, Ogg or WAV file.</string>
  <string name="no_tune">No tune was heard. Try closer to the microphone, somewhere quiet.</string>
  <string name="too_noisy">That was too noisy. Try closer to the microphone, or somewhere quieter.</string>
  <string name="too_quiet">That was too quiet. Try closer to the microphone, and check that nothing covers it.</string>
  <string name="clipped">That was so loud that it distorted. Hold the phone a little further away.</string>
  <string name="speech">That sounded like speech. Sing or hum, and hold each note a little.</string>
  <string name="too_short">That was too short. A search needs five notes, and twenty is much better.</string>
  <string name="bad_text">Use only U (up), D (down), R (the same) and ? (unsure).</string>
  <string name="broken_pack">The downloaded catalog is damaged, so the built-in tunes are used. Download it again in Settings.</string>

  <string name="history">History</string>
  <string name="no_history">Your searches will be listed here.</string>
  <string name="a_recording">a recording</string>
  <string name="two_details">%1$s · %2$s</string>
  <string name="clear">Clear the history</string>
  <string name="clear_question">Delete every search and its recording?</string>
  <string name="delete">Delete</string>

  <string name="contribute">Contribute</string>
  <string name="closed">This server does not take contributions.</string>
  <string name="needs_server">This needs an Earworm server. Connect one in Settings.</string>
  <string name="why_account">Every recording helps the next person find the song. Contributing needs an account, so that you can take your recordings back.</string>
  <string name="name">Name</string>
  <string name="password">Password</string>
  <string name="password_advice">New here? Pick a name and a password of ten characters or more. Only the server’s admin can reset it.</string>
  <string name="sign_in">Sign in</string>
  <string name="register">Register</string>
  <string name="signed_in_as">Signed in as %1$s</string>
  <string name="signed_out">Sign in first.</string>
  <string name="sign_out">Sign out</string>
  <string name="sign_out_everywhere">Sign out everywhere</string>
  <string name="delete_account">Delete account</string>
  <string name="delete_account_question">Delete your account and all your recordings? They cannot be brought back.</string>
  <string name="sing_this">Sing this song</string>
  <string name="sing_it">Sing it</string>
  <string name="skip">Skip</string>
  <string name="teach">Teach it a song</string>
  <string name="teach_advice">Sing or hum first, and name it afterwards.</string>
  <string name="record_it">Record</string>
  <string name="pending">Waiting for review</string>
  <string name="approved">Being searched</string>
  <string name="rejected">Not taken</string>
  <string name="delete_question">Delete your recording of %1$s? It cannot be brought back.</string>
  <string name="thats_it">That’s the one</string>
  <string name="what_was_sung">What did you sing?</string>
  <string name="recording_of">Add your recording of %1$s</string>
  <string name="song_title">Title</string>
  <string name="song_artist">Artist, if you know</string>
  <string name="send">Send</string>
  <string name="needs_title">Give the song’s title.</string>
  <string name="needs_consent">The recording is kept only if you agree. Tick the box, or go back to discard it.</string>
  <string name="thanks">Thank you. It will be searched once it is approved.</string>

  <string name="studio">Studio</string>
  <string name="style">Style</string>
  <string-array name="styles">
    <item>Pop</item>
    <item>Ballad</item>
    <item>Rock</item>
    <item>Folk</item>
    <item>Swing</item>
    <item>Bossa nova</item>
  </string-array>
  <string name="metre">Metre</string>
  <string-array name="metres">
    <item>4/4</item>
    <item>3/4</item>
  </string-array>
  <string name="tempo_is">Tempo: %1$d beats a minute</string>
  <string name="studio_advice">Come in after one bar of clicks. Headphones keep the click out of the song.</string>
  <string name="count_in">Count in…</string>
  <string name="bar">Bar %1$d</string>
  <string name="try_again">Try again</string>
  <string name="sung_well">Well sung: pitch %1$d, rhythm %2$d</string>
  <string name="sung_poorly">Worth another try: pitch %1$d, rhythm %2$d</string>
  <string name="pitch_good">Well sung: pitch %1$d. Rhythm is judged only against a known song.</string>
  <string name="pitch_poor">Worth another try: pitch %1$d. Rhythm is judged only against a known song.</string>
  <string name="against">Against %1$s: %2$s.</string>
  <string name="no_errors">every note was right</string>
  <string name="sharp_at">sharp at %1$.1f s</string>
  <string name="flat_at">flat at %1$.1f s</string>
  <string name="early_at">early at %1$.1f s</string>
  <string name="late_at">late at %1$.1f s</string>
  <string name="chords_in">Chords in %1$s</string>
  <string name="chord_advice">Change a chord, and the others fit around it.</string>
  <string name="chord">Chord %1$d: %2$s</string>
  <string name="locked_chord">Chord %1$d, kept: %2$s</string>
  <string name="unlock_chord">Let it be chosen</string>
  <string name="mood">Mood, from sad to happy: %1$d</string>
  <string name="nudge_is">Move the voice earlier by %1$d ms</string>
  <string name="balance">Balance, from band to voice</string>
  <string name="reverb">Reverb</string>
  <string name="echo">Echo</string>
  <string name="play_song">Play the song</string>
  <string name="stop_song">Stop the song</string>
  <string name="share_mp3">Share MP3</string>
  <string name="share_wav">Share WAV</string>
  <string name="share_midi">Share MIDI</string>

  <string name="settings">Settings</string>
  <string name="server">Server</string>
  <string name="server_advice">The address of an Earworm server. Leave it empty to search on this phone alone.</string>
  <string name="address_hint">192.168.1.20:8080</string>
  <string name="address_malformed">That is not an address. Give one like 192.168.1.20:8080 or https://example.org.</string>
  <string name="address_unsafe">Plain HTTP is only for your local network. Give an https address.</string>
  <string name="no_server">No server is set, so searches stay on this phone.</string>
  <string name="plain_warning">This address is not encrypted. Others on your network could hear your recordings.</string>
  <string name="test">Save and test</string>
  <string name="download">Download its songs for offline use</string>
  <string name="unreachable">No Earworm server answered there. Check the address, and that the server listens on your network.</string>
  <string name="untrusted">This phone does not trust that server’s certificate. Scan the QR code that “earworm serve --lan” shows.</string>
  <string name="broken_download">The download was damaged, and nothing has changed. Try again.</string>
  <string name="newer_download">That server’s catalog needs a later version of this app.</string>
  <string name="offline">On this phone</string>
  <string name="remove">Remove the download</string>
  <string name="show_guide">Show the guide</string>

  <string-array name="instruments">
    <item>Anything</item>
    <item>Voice</item>
    <item>Piano</item>
    <item>Guitar</item>
    <item>Wind</item>
  </string-array>
  <plurals name="notes">
    <item quantity="one">%d note</item>
    <item quantity="other">%d notes</item>
  </plurals>
  <plurals name="connected">
    <item quantity="one">Connected. The server has %,d song.</item>
    <item quantity="other">Connected. The server has %,d songs.</item>
  </plurals>
  <plurals name="downloaded">
    <item quantity="one">Downloaded %,d song.</item>
    <item quantity="other">Downloaded %,d songs.</item>
  </plurals>
  <plurals name="starter_songs">
    <item quantity="one">%,d built-in tune</item>
    <item quantity="other">%,d built-in tunes</item>
  </plurals>
  <plurals name="server_songs">
    <item quantity="one">%,d song from a server</item>
    <item quantity="other">%,d songs from a server</item>
  </plurals>
</resources>
