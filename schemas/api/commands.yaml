routes:
  POST /stations/{id}/commands:
    id: sendCommand
    summary: Send a command
    description: >-
      Answers 200 if the command ends within 25 s, and otherwise 202 with a Location, which on AWS comes at once if too
      many requests are waiting. For an offline station it answers
      409, or 202 if expiresInSeconds lets the command wait. An invalid payload gets 422, and nothing is sent.
    body: CommandRequest
    responses: { 200: Command, 202: Command }
  GET /stations/{id}/commands:
    id: listCommands
    summary: A station's recent commands
    query:
      state: queued|sent|completed|failed|unknown|expired
    times: true
    list: Command
  GET /stations/{id}/commands/{commandId}:
    id: getCommand
    summary: One command
    responses: { 200: Command }

schemas:
  CommandRequest:
    required: [command]
    accepts:
      command: string(1..64) An OCPP action, or a unified name.
      payload: object?
      messageId: string(1..36) Becomes the command's id. A repeat returns the first command, and sends nothing.
      expiresInSeconds: integer(1..2592000) How long the command may wait for an offline station.
  Command:
    fields:
      id: string
      stationId: string
      command: string
      action: string? The OCPP action that was sent.
      state: queued|sent|completed|failed|unknown|expired
      payload: object With secrets masked.
      result: object?
      error: CallError?
      createdAt: time
      sentAt: time?
      endedAt: time?
      expiresAt: time?
      latencyMs: integer?
      sessionId: string? The session that a remote start produced.

events:
  command.completed: Command A command ended, in any final state. It comes again if a late answer replaces the state unknown.
