paths:
  /exports/{name}:
    get:
      summary: The open plant as a file to download, whether it is saved or not
      description: No device is asked. The workbook and the report take their parameters from the data sets.
      parameters: [{ name: name, in: path, required: true, schema: { $ref: '#/components/schemas/ExportName' } }]
      responses:
        200:
          description: The file
          content:
            text/csv; charset=utf-8: { schema: { type: string } }
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: { schema: { type: string, format: binary } }
            text/vnd.graphviz; charset=utf-8: { schema: { type: string } }
            text/html; charset=utf-8: { schema: { type: string } }
        default: { $ref: '#/components/responses/Error' }

components:
  schemas:
    ExportName: { enum: [inventory.csv, inventory.xlsx, topology.dot, report.html] }
