package org.earworm.android.screen;

import org.earworm.android.R;
import org.earworm.android.contribute.Desk;

/** The fields and buttons of {@code R.layout.sign_in}. */
final class SignInForm {
  private SignInForm() {}

  static void bind(Screen screen) {
    screen.onClick(R.id.sign_in, () -> enter(screen, false));
    screen.onClick(R.id.register, () -> enter(screen, true));
  }

  private static void enter(Screen screen, boolean register) {
    screen
        .app()
        .contributor()
        .enter(register, screen.typed(R.id.name), screen.typed(R.id.password));
  }

  /** Shows it if it is needed, and returns whether the person is signed in. */
  static boolean show(Screen screen, Desk desk) {
    boolean signedIn = !desk.name().isEmpty();
    screen.showIf(R.id.sign_in_form, desk.isOpen() && !signedIn);
    screen.showIf(R.id.closed, !desk.isOpen());
    if (signedIn) {
      screen.text(R.id.password).setText("");
    }
    return signedIn;
  }
}
