/* The cells of a worksheet, each as the text that its user typed. */
#pragma once

#include "read/formats/table/grid.h"
#include "read/formats/xlsx/book.h"

/* A row's line is its number in the sheet. Errors as nr_package_parse(). */
NrGrid *nr_read_sheet(NrBook *book, guint index, GError **error);
