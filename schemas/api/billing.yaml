routes:
  GET /cdrs:
    id: listCdrs
    summary: Charge detail records, by the time of their issue
    query:
      sessionId: string
      stationId: string
      partnerId: string
    times: true
    list: Cdr
  GET /cdrs/{id}:
    id: getCdr
    summary: One charge detail record
    responses: { 200: Cdr }
  GET /cdrs.csv:
    id: exportCdrs
    summary: Charge detail records as CSV
    description: &whole The whole selection, or 422 if it has more than 10,000 rows. With limit or cursor, one page, and the next cursor in the header X-Next-Cursor.
    query:
      sessionId: string
      stationId: string
      partnerId: string
      limit: integer(1..1000)
      cursor: string
    times: true
    responses: { 200: text/csv }
  GET /sessions.csv:
    id: exportSessions
    summary: Sessions as CSV
    description: *whole
    query:
      stationId: string
      idToken: string
      state: active|completed|unmatched|attached
      flag: string
      limit: integer(1..1000)
      cursor: string
    times: true
    responses: { 200: text/csv }
  GET /held-sessions:
    id: listHeldSessions
    summary: Sessions that wait for a review before they are billed, by the time of their end
    times: true
    list: Bill
  GET /doubted-sessions:
    id: listDoubtedSessions
    summary: Sessions that earlier rules settled and today's rules doubt, by start time
    description: Their records stay in force until an operator acts. A page looks at up to 1,000 sessions, so it can be empty and still have a next cursor.
    query:
      stationId: string
    times: true
    list: Bill
  GET /sessions/{id}/bill:
    id: getBill
    summary: A session's price line by line, and where its billing stands
    responses: { 200: Bill }
  POST /sessions/{id}/bill:
    id: billSession
    summary: Bill a held or waived session, or correct a billed one
    description: A record that has been issued and is now wrong is credited, and a new one follows.
    body: BillApproval
    responses: { 200: Bill }
  POST /sessions/{id}/waive:
    id: waiveSession
    summary: Decide that nobody pays for a session
    description: A record that has been issued is credited.
    body: BillWaiver
    responses: { 200: Bill }

schemas:
  Cdr:
    description: A charge detail record. It never changes. A credit's amounts are negative, so a list can be summed.
    fields:
      id: string
      issuedAt: time
      credits: string? The record that this one cancels.
      replaces: string? The credited record that this one follows.
      sessionId: string? Null for a reservation that led to no session.
      stationId: string
      evseId: integer?
      locationId: string?
      idToken: string?
      partnerId: string? The roaming partner that pays.
      contractId: string?
      startedAt: time
      endedAt: time
      energyWh: number
      co2Grams: number?
      tariffId: string
      cost: Cost
      breakdown: Breakdown
  Bill:
    fields:
      state: open|held|billed|waived|unbilled It is open until the session completes, and unbilled on a test station, on one that names no tariff, or if there is nothing to pay.
      reasons: string[] Why it is held. Each is a flag of the session, no-tariff, too-long or reopened.
      doubt: string? The same in one sentence, or what today's rules have against a session that earlier ones settled.
      proposal: Proposal? What acceptProposal would bill.
      cdrId: string? The record in force.
      waiver: Waiver?
      breakdown: Breakdown? The price of the session as it is now.
      session: Session
  Waiver:
    fields: { by: string, at: time, note: string? }
  BillApproval:
    accepts:
      energyWh: number(0..100000000) Replaces the metered energy.
      endedAt: time Replaces the reported end.
      acceptProposal: boolean Takes the proposal's value for each figure that is not given.
      tariffId: string(1..36) Prices the session by this tariff, as it is now.
      note: string(..500)
  BillWaiver:
    accepts:
      note: string(..500)
  BillingHold:
    fields:
      sessionId: string
      reasons: string[]
    added:
      doubt: string? The same in one sentence.

events:
  cdr.created: Cdr A charge detail record or a credit was issued.
  billing.held: BillingHold A completed session waits for a review before it is billed.
