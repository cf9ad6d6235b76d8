/* The report's answer to "who won?". One rule decides it, for the summary and for the section. */
#pragma once

#include "report/html.h"

typedef struct {
    const ResultSet *results;
    struct Contest *contests; /* for the first result matrices; in the page's pool */
    size_t count;
} Winners;

Winners winners_make(Page *page, const ResultSet *results);

/* A line for each result matrix, and the rule. */
void winners_summarise(Page *page, const Winners *winners);

/* For each result matrix that verdict, the tables of means and ranks, and the paired tests. */
void winners_write(Page *page, const Winners *winners);
