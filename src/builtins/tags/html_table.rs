//! `{html_table}`

use zend::{Arr, BinaryOp, Buffer, Result, Str, Value, ValueKind, poll_interrupt, text};

use super::attributes::{Attributes, complain, filled_text, warning};
use crate::model::Template;

const DEFAULT_COLUMNS: i64 = 3;

#[derive(Default)]
struct Table {
    cells: Arr,
    headings: Option<Value>,
    caption: Option<Str>,
    /// What fills the cells that are left over.
    padding: Str,
    rows: i64,
    columns: i64,
    right_to_left: bool,
    bottom_up: bool,
    column_by_column: bool,
    table_attributes: Str,
    heading_attributes: Value,
    row_attributes: Value,
    cell_attributes: Value,
}

pub fn html_table(attributes: &Arr, template: &Template) -> Result<Value> {
    if attributes.given(text!("loop")).is_none() {
        return complain(template, warning, &[b"html_table: missing 'loop' parameter"]);
    }
    Table::read(attributes)?.render()
}

impl Table {
    fn read(attributes: &Arr) -> Result<Self> {
        let mut table = Self {
            padding: text!("&nbsp;").clone(),
            columns: DEFAULT_COLUMNS,
            table_attributes: text!("border=\"1\"").clone(),
            ..Self::default()
        };
        for (name, value) in attributes.named() {
            match name.bytes() {
                b"loop" => table.cells = value.to_arr()?,
                b"cols" if value.is_true() => table.read_columns(value)?,
                b"rows" => table.rows = value.to_int()?,
                b"caption" => table.caption = filled_text(&value)?,
                b"trailpad" => table.padding = value.to_str()?,
                b"hdir" => table.right_to_left = value.to_str()? != "right",
                b"vdir" => table.bottom_up = value.to_str()? != "down",
                b"inner" => table.column_by_column = value.to_str()? != "cols",
                b"table_attr" => table.table_attributes = value.to_str()?,
                b"th_attr" => table.heading_attributes = value,
                b"tr_attr" => table.row_attributes = value,
                b"td_attr" => table.cell_attributes = value,
                _ => {}
            }
        }
        if attributes.filled(text!("rows")).is_none() {
            table.rows = table.lines_of(table.columns)?;
        } else if attributes.filled(text!("cols")).is_none() {
            table.columns = table.lines_of(table.rows)?;
        }
        Ok(table)
    }

    /// Takes a number of columns, or their headings.
    fn read_columns(&mut self, columns: Value) -> Result<()> {
        let columns = match columns.kind() {
            ValueKind::Str(_) if columns.as_number().is_none() => php!("explode", text!(","), columns)?,
            _ => columns,
        };
        self.columns = columns.as_arr().map_or_else(|| columns.to_int(), |headings| Ok(headings.len() as i64))?;
        self.headings = columns.into_arr().map(Value::from);
        Ok(())
    }

    /// How many lines of this length the cells take.
    fn lines_of(&self, length: i64) -> Result<i64> {
        Ok(Value::from(self.cells.len()).binary(BinaryOp::Divide, &length.into())?.to_float()?.ceil() as i64)
    }

    fn render(&self) -> Result<Value> {
        let mut html = Buffer::new();
        push!(html, b"<table ", self.table_attributes, b">\n");
        if let Some(caption) = &self.caption {
            push!(html, b"<caption>", caption, b"</caption>\n");
        }
        if let Some(headings) = self.headings.clone() {
            let headings = if self.right_to_left { php!("array_reverse", headings)? } else { headings };
            html.push("<thead><tr>\n");
            for column in 0..self.columns {
                open(&mut html, "th", &self.heading_attributes, column)?;
                push!(html, headings.element(&column.into(), false)?.to_str()?, b"</th>\n");
            }
            html.push("</tr></thead>\n");
        }
        html.push("<tbody>\n");
        for row in 0..self.rows {
            open(&mut html, "tr", &self.row_attributes, row)?;
            html.push("\n");
            for column in 0..self.columns {
                open(&mut html, "td", &self.cell_attributes, column)?;
                push!(html, self.cell(row, column)?, b"</td>\n");
            }
            html.push("</tr>\n");
        }
        html.push("</tbody>\n</table>\n");
        Ok(html.into())
    }

    fn cell(&self, row: i64, column: i64) -> Result<Str> {
        let row = if self.bottom_up { self.rows - 1 - row } else { row };
        let column = if self.right_to_left { self.columns - 1 - column } else { column };
        let index = if self.column_by_column {
            column.saturating_mul(self.rows).saturating_add(row)
        } else {
            row.saturating_mul(self.columns).saturating_add(column)
        };
        if index >= self.cells.len() as i64 {
            return Ok(self.padding.clone());
        }
        self.cells.as_value().element(&index.into(), false)?.to_str()
    }
}

/// Writes an opening tag. Attributes that are given as a list take turns.
fn open(html: &mut Buffer, element: &str, attributes: &Value, position: i64) -> Result<()> {
    poll_interrupt()?;
    let attributes = match attributes.as_arr() {
        Some(list) => {
            attributes.element(&Value::from(position).binary(BinaryOp::Modulo, &list.len().into())?, false)?
        }
        None => attributes.clone(),
    };
    push!(html, b"<", element);
    if attributes.is_true() {
        push!(html, b" ", attributes.to_str()?);
    }
    html.push(">");
    Ok(())
}
