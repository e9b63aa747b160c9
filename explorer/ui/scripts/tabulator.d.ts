// The types of the parts of Tabulator that the tables use.

export interface Row {
  getElement(): HTMLElement
  getData(): Record<string, string | number>
  getIndex(): number
}

export interface Cell {
  getValue(): string | number
  getField(): string
  getData(): Record<string, string | number>
  getTable(): Table
}

export interface Table {
  element: HTMLElement
  on(event: "tableBuilt" | "headerClick", callback: () => void): void
  on(event: "rowSelected" | "rowDeselected", callback: (row: Row) => void): void
  on(event: "dataFiltered", callback: (filters: unknown[], rows: Row[]) => void): void
  getRow(indexOrElement: number | Element): Row
  getRows(range: "active" | "visible"): Row[]
  getSelectedRows(): Row[]
  getDataCount(): number
  redraw(isFull: boolean): void
  download(format: "csv", fileName: string): void
  scrollToRow(index: number, position: string, ifVisible: boolean): Promise<void>
}

export interface Library {
  new (element: HTMLElement, options: object): Table
  extendModule(module: string, property: string, values: object): void
}
