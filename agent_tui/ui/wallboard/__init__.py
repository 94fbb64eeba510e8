"""The wallboard on the screen: a supervisor's console, and a kiosk for the wall."""
