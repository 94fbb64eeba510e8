title: A tour of the desktop and the wallboard

steps:
  - caption: This is the real desktop, signed in to a mock. Every key that you see is really pressed.
  - press: f3
  - caption: F3 takes a break, with a reason from the server. F2 goes Ready.
  - type: lunch
  - expect: Lunch
  - press: enter
  - expect: "Not ready: Lunch"
  - press: f2
  - expect: ● Ready

  - offer:
      from: +12025550142
      name: Maria Lima
      data: {Account: 88213, Segment: Gold, Reason: Double charge}
  - caption: A customer calls. The offer shows who it is and why. F4 answers.
  - expect: Maria Lima
  - press: f4
  - expect: Talking
  - type: Ben can refund.
  - screenshot: call
  - caption: "A warm transfer: F6 opens the directory, and Enter consults while she holds."
  - press: f6
  - expect: Colleagues
  - screenshot: transfer
  - wait: 1.5
  - type: ben
  - expect: {gone: Chloe}
  - press: enter
  - expect: [on hold, talking]
  - caption: Ben agrees. F6 again hands her over.
  - press: f6
  - expect: Refund given
  - caption: "Wrap-up: choose an outcome, and F9 files it with the notes."
  - press: shift+tab
  - type: escal
  - press: enter
  - expect: Disposition Escalated
  - screenshot: wrap_up
  - wait: 1.5
  - press: f9
  - expect: Waiting for work

  - offer: {from: +12025550117, name: Owen Price, data: {Reason: Moving house}}
  - caption: The next caller needs a specialist on the line. F7 makes it a conference.
  - expect: Moving house
  - press: f4
  - expect: Talking
  - press: f7
  - expect: Colleagues
  - type: chloe
  - expect: {gone: Diego}
  - press: enter
  - expect: [on hold, talking]
  - press: f7
  - expect: Guest
  - caption: All three are talking. F9 leaves the other two to it, and F9 again ends wrap-up.
  - press: escape f9
  - expect: Refund given
  - press: f9
  - expect: Waiting for work

  - offer:
      media: email
      from: nadia.karim@example.com
      name: Nadia Karim
      subject: Late delivery
      html: <p>Hello,</p><p>My order <b>40417</b> was due on Monday. Where is it?</p><p>Nadia</p>
  - caption: Email is worked on the same desk. Ctrl+S starts the reply, and sends it.
  - expect: F4 Accept
  - press: f4
  - expect: {text: due on Monday, gone: Offered}
  - wait: 3
  - press: ctrl+s
  - expect: "Re: Late delivery"
  - type: It arrives tomorrow.
  - screenshot: email
  - wait: 2
  - press: ctrl+s
  - expect: Refund given
  - press: f9
  - expect: Waiting for work

  - offer: {media: chat, from: tom.reed@example.com, name: Tom Reed, text: My router keeps dropping the line.}
  - caption: Chats come several at a time. The cursor is already where you write.
  - expect: F4 Accept
  - press: f4
  - expect: {text: keeps dropping, gone: Offered}
  - type: Which lights are on?
  - press: enter
  - expect: ✓ sent
  - offer: {media: chat, from: zoe.adler@example.com, name: Zoë Adler, text: Can I change my plan today?}
  - expect: F4 Accept
  - press: f4
  - expect: {text: change my plan, gone: Offered}
  - type: Yes, it is
  - say: {from: Tom Reed, text: "Power is green, and Internet is red."}
  - caption: Tom has answered, and the list of work says so. Ctrl+N goes to him, in mid-sentence.
  - press: ctrl+n
  - expect: Internet is red
  - type: I am resetting your line
  - screenshot: chat
  - press: enter
  - expect: {text: resetting your line, gone: sending}
  - press: ctrl+n
  - caption: Each chat keeps its own draft, so Zoë's is still there.
  - expect: Yes, it is
  - type: " done."
  - press: enter
  - expect: [it is done., ✓ sent]
  - caption: Both are happy, and leave. F9 closes each.
  - leave: Zoë Adler
  - expect: Refund given
  - press: f9
  - expect: {text: resetting your line, gone: Refund given}
  - leave: Tom Reed
  - expect: Refund given
  - press: f9
  - expect: Waiting for work

  - caption: The rest of the centre gets busy, and we take a break to look at it.
  - press: f3
  - type: break
  - expect: Break
  - press: enter
  - expect: "Not ready: Break"
  - traffic: 0.6
  - show: wallboard
  - caption: F12 is the supervisor's wallboard. Its figures come from the vendor's own statistics.
  - expect: [Billing, SERVICE LEVEL]
  - wait: 12
  - traffic: 0.12
  - show: desktop
  - caption: That was the tour. Go on by hand if you like. F2 brings work, and F1 lists the keys.
