/* What the Makefile generates into build/generated. */
#pragma once

#include "foa.h"

/* Each release raises it, in foa.h and in CITATION.cff. */
#define FOADB_VERSION FOA_VERSION

/* The commit, compiler and flags of this binary. */
extern const char build_description[];

/* schema/tables.sql and then schema/views, joined. */
extern const unsigned char embedded_schema[];

/* The other SQL of schema/: each file's name without .sql, and its text, both ending in NUL. */
extern const unsigned char embedded_statements[];

/* schema/editions.txt. */
extern const unsigned char embedded_editions[];

/* src/report/page.css. */
extern const unsigned char embedded_style[];
