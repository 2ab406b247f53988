routes:
  GET /sessions:
    id: listSessions
    summary: Sessions, by start time
    description: With stationId, the list shows every acknowledged message at once. Without it, a new session can take a moment to appear.
    query:
      stationId: string
      idToken: string
      state: active|completed|unmatched|attached
      flag: string
    times: true
    list: Session
  GET /sessions/{id}:
    id: getSession
    summary: One session
    responses: { 200: Session }
  GET /sessions/{id}/samples:
    id: listSessionSamples
    summary: A session's samples as they were reported, oldest first
    description: If the deployment has a sample retention, a session that was billed longer ago has only its signed samples.
    list: Sample
    responses: { 200: SessionSamples }
  GET /sessions/{id}/signed-readings:
    id: getSignedReadings
    summary: A session's signed readings, as a file for the transparency software
    description: 404 if it has none in OCMF.
    responses: { 200: application/xml }
  GET /stations/{id}/samples:
    id: listStationSamples
    summary: A station's recent samples outside sessions
    times: true
    list: Sample
  POST /sessions/{id}/close:
    id: closeSession
    summary: Close a stuck or unmatched session, or correct a completed one
    description: If the station's own stop comes later, it replaces these figures, unless the session has no start.
    body: SessionClosing
    responses: { 200: Session }
  POST /sessions/{id}/attach:
    id: attachStop
    summary: Make an unmatched stop this session's stop
    body: SessionAttaching
    responses: { 200: Session }

schemas:
  SessionClosing:
    accepts:
      endedAt: time The default is the latest time known of the session.
      energyWh: number(0..100000000) The default is the last good reading.
      acceptProposal: boolean Takes the proposal's value for each figure that is not given.
      note: string(..1000)
  SessionAttaching:
    required: [unmatchedId]
    accepts:
      unmatchedId: string(1..64)
      note: string(..1000)
  Session:
    fields:
      id: string
      stationId: string
      evseId: integer?
      connectorId: integer?
      transactionId: string
      protocol: ocpp1.6|ocpp2.0.1|ocpp2.1
      idToken: string?
      authorization: Accepted|Blocked|Expired|Invalid|ConcurrentTx|NoCredit|NotAtThisLocation?
      state: active|completed|unmatched|attached
      activity: charging|paused|parked|released? What an active session is doing.
      startedAt: time
      endedAt: time? Null while it is open.
      meterStartWh: number? As reported.
      meterStopWh: number? As reported.
      energyWh: number? Null if it is unknown.
      energyAtLeastWh: number? What the readings prove, if the energy is unknown.
      unaccountedWh: number? If its stop was lost, what the meter counted between its last reading and the next start.
      powerW: number? The latest reading, while it is active.
      flags: string[]
      cost: Cost? So far, while it is open. Null without a tariff, or if the energy is unknown.
      tariffId: string? The tariff as it was when the session opened applies.
      locationId: string?
      co2Grams: number? From the location's or the tariff's energy mix.
      pluggedInAt: time?
      chargingAt: time? When it first charged.
      stoppedAt: time? When it last stopped charging.
      releasedAt: time? When the connector became free.
      settledAt: time? When session.completed was due.
      chargingSeconds: integer
      parkedSeconds: integer The rest of its duration.
      stopReason: string?
      failureReason: string? The stop reason, if that is a failure.
      startSource: remote|token|plug-and-charge|vehicle|free|unknown
      commandId: string? The remote start that caused it.
      reservationId: integer?
      socStart: number? The first state of charge reported, in percent.
      soc: number? The latest.
      firmwareVersion: string? At its start.
      test: boolean
      startReport: SessionReport?
      stopReport: SessionReport?
      review: SessionReview?
    added:
      doubt: string? One sentence on what disagrees, once it has ended and until an operator has decided.
      proposal: Proposal? The likeliest figures, while there is a doubt.
      signature: none|unchecked|valid|invalid Of its signed readings. They are unchecked if no key was known when they came.
      waitingSeconds: integer The part of parkedSeconds that is free, since it had no power, no authorization or no cable.
  Proposal:
    fields:
      energyWh: number
      startedAt: time
      endedAt: time
      cost: Cost? What accepting it would bill.
  Cost:
    fields: { exclVat: number, inclVat: number, currency: string }
  SessionReport:
    fields:
      reportedAt: string? The time that the station gave.
      receivedAt: time
  SessionReview:
    fields:
      action: closed|attached|adopted
      by: string The API key's id.
      at: time
      note: string?
      endedAt: time?
      energyWh: number?
      otherSessionId: string?
      hadStop: boolean
  Sample:
    fields:
      at: time
      reportedAt: string? The station's own text, if at is not simply that.
      receivedAt: time
      measurand: string
      value: string As reported. Signed data is kept byte for byte.
      unit: string?
      multiplier: integer?
      normalized: number? An energy in Wh or a power in W.
      phase: string?
      location: string?
      context: string
      format: string?
      signedMeterValue: object?
      evseId: integer?
      transactionId: string? As the message had it.
      seqNo: integer?
      flags: clock|ignored[]
  SessionSamples:
    fields:
      items: Sample[]
      nextCursor: string?
      droppedAt: time? When the sample retention dropped its unsigned samples. Null if it has dropped none.

events:
  session.started: Session A session opened.
  session.updated: Session It changed before it was completed.
  session.completed: Session It has ended and is whole, or its grace period is over. This comes once.
  session.corrected: Session Its figures or flags changed after it was completed.
  session.released: Session The vehicle left after the session was completed.
  session.unmatched: Session A stop came that fits no session.
