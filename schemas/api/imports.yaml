routes:
  POST /imports/stations:
    id: importStations
    summary: Register or change stations from a CSV file
    description: &how The columns are the id and the fields of its PUT route, except meterKeys. An empty cell keeps the value. If any row has an error, the answer is 422 and nothing is written. A UTF-8 file may also be sent as text/csv.
    query: &options
      dryRun: boolean Reports what would happen, with the errors, and writes nothing.
      encoding: string For a file that is neither Unicode nor windows-1252.
      dateOrder: dmy|mdy For dates such as 01/02/2027.
      timeZone: string For dates and times without an offset. The default is UTC.
    body: application/octet-stream
    responses: { 200: ImportOutcome }
  POST /imports/tokens:
    id: importTokens
    summary: Create or change tokens from a CSV file
    description: *how
    query: *options
    body: application/octet-stream
    responses: { 200: ImportOutcome }

schemas:
  ImportOutcome:
    fields:
      dryRun: boolean
      rows: integer
      created: integer
      updated: integer
      errors: ImportError[] The first 1,000.
      warnings: string[]
      ignoredColumns: string[]
      preview: ImportedRow[] The first 20 sound rows as they were read, without passwords.
  ImportError:
    fields:
      row: integer As a spreadsheet numbers it.
      field: string
      cause: string
  ImportedRow:
    fields:
      row: integer
      id: string
      fields: object
