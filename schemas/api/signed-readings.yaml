routes:
  POST /signed-readings/check:
    id: checkSignedReading
    summary: Check one OCMF record against a meter's key
    description: The answer is 200 also when the record or key is unreadable, or the signature is wrong. A read-only key may ask.
    body: SignedReadingToCheck
    responses: { 200: SignedReadingCheck }

schemas:
  SignedReadingToCheck:
    required: [data, publicKey]
    accepts:
      data: string One record, as plain text, hex, base64, the JSON of a signedMeterValue, or transparency XML.
      publicKey: string In hex, base64 or PEM.
  SignedReadingCheck:
    fields:
      valid: boolean Whether the key signed the record. A valid record can still have a meterFault.
      reason: string? Why it is not valid.
      meterFault: string? Why the record cannot be billed, whoever signed it.
      serial: string? The meter's, or else the gateway's.
      pagination: integer? The record's number among the meter's records of transactions.
      begin: SignedRegister? The register to bill from, if the record has the transaction's begin.
      end: SignedRegister? The same at its end.
      readings: SignedReading[] All that the record has, also when it is not valid.
  SignedRegister:
    fields:
      wh: number
      obis: string The same for every spelling of one register, such as 1.8.0 or B1.8.0.
  SignedReading:
    description: As the meter wrote it, with the fields that it inherits from the reading before.
    fields:
      time: string? TM, with the state of the clock.
      transaction: string? TX.
      value: number? RV, in the unit.
      obis: string? RI.
      unit: string? RU.
      errorFlags: string? EF.
      status: string? ST.
