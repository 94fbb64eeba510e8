title: An outage in the middle of a call, and the recovery

steps:
  - caption: An ordinary call.
  - press: f2
  - expect: ● Ready
  - offer: {from: +12025550142, name: Maria Lima, data: {Reason: Lost password}}
  - expect: Maria Lima
  - press: f4
  - expect: Talking

  - caption: Now the link to the server goes down. The call itself goes on, at the phone.
  - fault: outage
  - expect: {text: reconnecting, within: 20}
  - caption: The desktop says so, and keeps trying. Notes can still be written.
  - type: Reset link sent.
  - wait: 3
  - caption: The customer hangs up. The news of it is lost, so the screen can't know yet.
  - leave
  - wait: 3

  - caption: The link comes back. The desktop reads everything again, and finds the call in wrap-up.
  - fault: over
  - expect: {text: [● live, Refund given, Reset link sent.], within: 20}
  - caption: The notes are still there. F9 files them.
  - press: f9
  - expect: Waiting for work

  - caption: A server can also forget a sign-in, as it does when it restarts.
  - fault: expire-session
  - wait: 3
  - caption: The desktop signs in again by itself, and the next call rings as if nothing had happened.
  - offer: {from: +12025550117, name: Owen Price}
  - expect: {text: [● live, Owen Price], within: 20}
  - press: f4
  - expect: Talking
  - caption: That is all. F9 hangs up.
