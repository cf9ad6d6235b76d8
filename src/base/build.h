/* What the Makefile generates into build/generated. */
#pragma once

#define FOADB_VERSION "1.0.0"

/* The commit, compiler and flags of this binary. */
extern const char build_description[];

/* The files of schema/, tables first, joined. */
extern const unsigned char embedded_schema[];

/* schema/checks.sql. */
extern const unsigned char embedded_checks[];

/* schema/editions.txt. */
extern const unsigned char embedded_editions[];

/* src/report/page.css. */
extern const unsigned char embedded_style[];
