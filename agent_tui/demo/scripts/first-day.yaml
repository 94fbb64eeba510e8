title: A first-day lesson, in which you press the keys

steps:
  - caption: Welcome. In this lesson you do the work, and nothing that you do can reach a real customer.
  - your_turn:
      hint: Work comes only while you are Ready. Press F2.
      until: ● Ready
      answer: [press: f2]

  - offer: {from: +12025550142, name: Maria Lima, data: {Account: 88213, Reason: Double charge}}
  - expect: Maria Lima
  - your_turn:
      hint: Your first call is ringing. Read who it is and why, then press F4 to answer.
      until: Talking
      answer: [press: f4]
  - your_turn:
      hint: You need a moment to look up her account. Press F5 to put her on hold.
      until: On hold
      answer: [press: f5]
  - your_turn:
      hint: Found it. Press F5 again to go back to her.
      until: Talking
      answer: [press: f5]
  - your_turn:
      hint: You refund the charge, and she is happy. Press F9 to hang up.
      until: Refund given
      answer: [press: f9]
  - your_turn:
      hint: This is wrap-up. Type "refund" and press Enter to choose the outcome, then F9 to file the call.
      until: Waiting for work
      answer: [type: refund, press: enter, expect: Disposition Refund given, press: f9]

  - caption: Well done. Now a chat.
  - offer: {media: chat, from: tom.reed@example.com, name: Tom Reed, text: Are you open on Saturday?}
  - expect: F4 Accept
  - your_turn:
      hint: F4 takes any kind of work. Press it.
      until: {text: open on Saturday, gone: Offered}
      answer: [press: f4]
  - your_turn:
      hint: Write him an answer, and press Enter to send it.
      until: ✓ sent
      answer: [type: "Yes, until noon.", press: enter]
  - say: Thank you, goodbye!
  - expect: goodbye
  - wait: 2
  - leave
  - expect: Refund given
  - your_turn:
      hint: He has left. Press F9 to file the chat.
      until: Waiting for work
      answer: [press: f9]

  - your_turn:
      hint: You have earned a break. Press F3, choose Lunch with the arrows, and press Enter.
      until: "Not ready: Lunch"
      answer: [press: f3, type: lunch, expect: Lunch, press: enter]
  - traffic: 0.12
  - caption: That is the whole round. F1 lists every key, Ctrl+P finds any action, and F2 brings more work.
