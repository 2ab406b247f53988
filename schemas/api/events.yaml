routes:
  GET /events:
    id: listEvents
    summary: Recent events
    description: The log lags by a moment, and an event can appear after newer ones. To follow it, overlap and skip known ids.
    query:
      type: string An event type, or a pattern such as session.*.
      stationId: string
    times: true
    list: Event
  GET /events/stream:
    id: streamEvents
    summary: New events, as server-sent events
    description: >-
      A response ends when it has something to say, or after 15 s, or on AWS at once if too many requests are waiting.
      Ask again with Last-Event-ID after its retry time, as EventSource does. An event that reaches the log late can be missed, so bill from webhooks.
    query:
      type: string An event type, or a pattern such as session.*.
      stationId: string
    responses: { 200: text/event-stream }

schemas:
  Event:
    fields:
      eventId: string
      eventType: string
      timestamp: time
      tenant: string
      stationId: string?
      sequence: integer
      payload: object
  Problem:
    description: An RFC 9457 problem document.
    fields:
      type: string
      title: string
      status: integer
      detail: string
      errors:
        type: array
        items:
          fields: { field: string, cause: string }
  CallError:
    fields:
      errorCode: string
      errorDescription: string
      errorDetails: any
