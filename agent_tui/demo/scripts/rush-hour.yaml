title: A rush hour on the wallboard, with alerts firing

centre: {agents: 24, queues: 4}

steps:
  - caption: A quiet morning, as a supervisor sees it.
  - traffic: 0.5
  - show: wallboard
  - expect: {text: [Billing, WAITING], gone: ▲}
  - wait: 15

  - caption: Then the bills go out with a mistake in them, and everybody calls at once.
  - traffic: 3
  - wait: 20
  - traffic: 60
  - expect: {text: WAITING ▲, within: 30}
  - traffic: 0.5
  - caption: A queue that passes a limit raises an alert. △ is a warning, and ▲ is critical.
  - wait: 4

  - caption: Sort the queues by who is waiting. The rows move, and the selection stays put.
  - action: Sort
  - type: waiting
  - press: enter down
  - wait: 3
  - caption: Enter opens a queue, with its trend and, where the vendor tells, who is waiting.
  - press: enter
  - expect: minutes ago
  - wait: 5
  - press: escape

  - caption: Who could help? Tab goes to the agents, G groups them by team, and / filters.
  - press: tab g
  - wait: 3
  - press: /
  - type: not-ready
  - expect: found
  - wait: 4
  - press: escape g
  - expect: {gone: found}

  - caption: As the waits grow, more alerts fire, and some callers give up.
  - wait: 35
  - screenshot: wallboard
  - caption: The rush is over, and the queues will drain. The keyboard is yours. F1 lists its keys.
  - traffic: 0.2
