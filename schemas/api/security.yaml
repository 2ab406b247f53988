routes:
  POST /stations/{id}/password:
    id: rotatePassword
    summary: Give a station a new password
    description: >-
      Answers as a command does. The old password stays valid until the station accepts the new one, or logs in with it.
    body: PasswordRotation
    responses: { 200: Command, 202: Command }
  DELETE /stations/{id}/password:
    id: revokePassword
    summary: Revoke a station's password, and close its socket
    responses: { 204: null }
  POST /stations/{id}/profile-upgrade:
    id: upgradeProfile
    summary: Move a station to a higher security profile
    description: >-
      The lower profile stays valid until the station logs in on the higher one. An OCPP 1.6 station keeps its URL, so its
      move to profile 3 gets 409 unless it last connected to a port that takes client certificates.
    body: NewProfileUpgrade
    responses: { 202: ProfileUpgrade }
  GET /stations/{id}/profile-upgrade:
    id: getProfileUpgrade
    summary: A station's latest profile upgrade
    responses: { 200: ProfileUpgrade }
  POST /stations/{id}/tickets:
    id: createTicket
    summary: A login for a browser, as this test station, for one minute
    description: Dial the url, or offer the subprotocol ticket.{ticket} beside the OCPP one.
    responses: { 201: { fields: { ticket: string, url: string, expiresAt: time } } }
  GET /refused-stations:
    id: listRefusedStations
    summary: Who was turned away in the last week and has not connected since, newest first
    description: PUT /stations/{id} adopts one.
    list: RefusedStation
  DELETE /refused-stations/{id}:
    id: dismissRefusedStation
    summary: Take a station off that list
    responses: { 204: null }
  GET /security-events:
    id: listSecurityEvents
    summary: What the bridges refused, and what stations reported
    query:
      stationId: string
      type: string
    times: true
    list: SecurityEvent

schemas:
  PasswordRotation:
    accepts:
      password:
        type: string
        pattern: "^[A-Za-z0-9*_=:+|@.-]{16,40}$"
        description: At most 20 characters on OCPP 1.6. The default is a random one, which nobody is shown.
      expiresInSeconds: integer(1..2592000) How long it may wait for an offline station.
  NewProfileUpgrade:
    required: [securityProfile]
    accepts:
      securityProfile: integer(1..3)
      url: string(6..512) For OCPP 2.x, the address to dial, without the station's id.
      configurationSlot: integer(0..1000) For OCPP 2.x. The default is the first from 1 that is not in use.
      ocppInterface: Wired0|Wired1|Wired2|Wired3|Wireless0|Wireless1|Wireless2|Wireless3|Any For OCPP 2.x. The default is Wired0.
  ProfileUpgrade:
    fields:
      securityProfile: integer
      state: configuring|waiting|completed|failed It is waiting from the last command until the station logs in anew.
      commandId: string? The command that is under way.
      error: string?
      startedAt: time
  RefusedStation:
    fields:
      stationId: string Empty if the path named none.
      cause: string
      reason: string
      address: string
      attempts: integer
      firstAt: time
      lastAt: time
  SecurityEvent:
    fields:
      id: string
      stationId: string? Null if the client was no registered station.
      source: bridge|station
      type: string A station's own word, or login-failed, rate-limited, upgrade-aborted, frame-too-large, bad-frames, slow-peer or suppressed.
      cause: string?
      detail: string?
      address: string?
      count: integer How often it happened in its hour.
      firstAt: time
      lastAt: time
      reportedAt: time? The station's own time.

events:
  security.event: SecurityEvent A bridge refused something, or a station reported something. Repeats within the hour are only counted.
