/* What a profile asks about, and the names in runner options. `glconform player` writes tables.c from the suite. */
#ifndef TABLES_H
#define TABLES_H

#include "base.h"
#include "constants.h"

/* Each list ends with a row that has no name. `needs` is NULL if nothing offers it, and empty if all do. */
typedef struct {
    const char *name, *needs;
    unsigned token;
} Named;

typedef struct {
    Named format;
    unsigned target;
    unsigned limits[4]; /* that bound its samples, where those cannot be asked for */
} Question;

typedef struct {
    const char *api, *oldest, *versions, *class_query_needs;
    const Named *limits, *holders, *classes, *format_query, *sample_query;
    const Question *sample_questions, *class_questions;
} Inquiry;

typedef struct {
    const char *name;
    long values[5];
} Choice;

extern const Inquiry INQUIRIES[];
extern const Choice PLATFORMS[], ANGLE_BACK_ENDS[];

static inline const Inquiry *inquiry_of(const char *api)
{
    for (const Inquiry *inquiry = INQUIRIES; inquiry->api; inquiry++)
        if (equal(inquiry->api, api))
            return inquiry;
    die("this player was made from a suite without %s", api);
}

#endif
