routes:
  GET /stations:
    id: listStations
    summary: Stations, by id
    query:
      search: string Text in the id, name, vendor, model or serial number.
      online: boolean
      status: string The status of any connector.
    list: Station
  GET /stations/{id}:
    id: getStation
    summary: One station
    responses: { 200: Station }
  PUT /stations/{id}:
    id: putStation
    summary: Register or change a station
    description: A field that is left out keeps its value.
    body: StationSettings
    responses: { 200: Station }
  DELETE /stations/{id}:
    id: deleteStation
    summary: Remove a station
    description: Its sessions stay.
    responses: { 204: null }

schemas:
  StationSettings:
    accepts:
      securityProfile: integer(0..3) 0 admits the station without a password. The default is 1.
      password: string(1..64)
      passwordHex: { type: string, pattern: "^([0-9a-fA-F]{2}){1,64}$", description: A binary key. }
      name: string(..200)?
      validation: lenient|strict
      timeZone: string(1..64) For times that the station sends without an offset, and for tariffs. The default is UTC.
      tariffId: string(1..36)?
      test: boolean Its sessions are marked, and never billed or roamed.
      registration: Accepted|Pending|Rejected The answer to its next boot.
      energyScale: number(0.001..1000) Multiplies the energy readings of sessions that start from now on.
      heartbeatSeconds: integer(1..86400)?
      maxWatts: integer(1..10000000)? The most that one of its EVSEs delivers.
      meterKeys: MeterKey[64]? The keys that check its signed readings, one for each EVSE. The list replaces the one before.
  MeterKey:
    required: [evseId, publicKey]
    accepts:
      evseId: integer(1..2147483647) On OCPP 1.6, the connector.
      publicKey: string(1..512) From the meter's label or its maker, in hex, base64 or PEM.
  Station:
    fields:
      id: string
      name: string?
      online: boolean
      protocol: ocpp1.6|ocpp2.0.1|ocpp2.1?
      vendor: string?
      model: string?
      serialNumber: string?
      firmwareVersion: string?
      iccid: string?
      imsi: string?
      meterType: string?
      meterSerialNumber: string?
      status: string? Of the station as a whole, which 1.6 calls connector 0.
      errorCode: string?
      connectors: Connector[]
      securityProfile: integer
      hasPassword: boolean
      validation: lenient|strict
      timeZone: string
      tariffId: string?
      locationId: string? The location that names it.
      test: boolean
      registration: Accepted|Pending|Rejected
      energyScale: number
      heartbeatSeconds: integer?
      createdAt: time
      bootedAt: time?
      bootReason: string?
      bootStatus: Accepted|Pending|Rejected? What its last boot was answered.
      connectedAt: time?
      disconnectedAt: time?
      disconnectReason: string?
      address: string?
      lastSeenAt: time? In lists and events this counts only connections, boots and statuses.
    added:
      maxWatts: integer?
      meterKeys: MeterKey[]
  Connector:
    fields:
      evseId: integer
      connectorId: integer
      status: string The station's own word.
      errorCode: string?
      vendorErrorCode: string?
      info: string?
      statusAt: time The station's time if that is believable, or else the time of receipt.
      reportedAt: string? The station's own text, if statusAt is not simply that.
      receivedAt: time

events:
  station.created: Station A station was registered.
  station.updated: Station Its settings or credentials changed.
  station.deleted: Station It was removed.
  station.connected: Station It opened a connection.
  station.disconnected: Station It went offline.
  station.booted: Station It sent a BootNotification.
  station.status: Station The status of the station as a whole changed.
  connector.status: Connector A connector's status or error code changed.
