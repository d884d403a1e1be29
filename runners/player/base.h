/* Memory, text and fatal errors. */
#ifndef BASE_H
#define BASE_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#if defined __MINGW32__
#define PRINTS(at) __attribute__((format(gnu_printf, at, at + 1)))
#elif defined __GNUC__
#define PRINTS(at) __attribute__((format(printf, at, at + 1)))
#else
#define PRINTS(at)
#endif
#ifdef __GNUC__
#define NO_RETURN __attribute__((noreturn))
#else
#define NO_RETURN __declspec(noreturn)
#endif
#define COUNT(array) (sizeof(array) / sizeof *(array))

/* It grows as needed. One that is all zeros is empty. */
typedef struct {
    char *bytes;
    size_t length, room;
} Text;

/* Ends the process with exit status 2. A worker sets `on_death` to hand the message on. */
NO_RETURN void die(const char *format, ...) PRINTS(1);
extern void (*on_death)(const char *message);

void *zeroed(size_t count, size_t size);
/* The same array, with room for one more than `count`. */
void *grown(void *items, size_t count, size_t size);
char *copy_of(const char *text, size_t length);

void add(Text *text, const char *format, ...) PRINTS(2);
void clear(Text *text);
const char *chars(const Text *text);

bool equal(const char *first, const char *second);
bool starts_with(const char *text, const char *start);
/* In a list that is parted by spaces. */
bool has_word(const char *list, const char *word);
bool is_number(const char *text, long least, long most, long *number);

FILE *opened(const char *path, const char *mode);
void close_written(FILE *file, const char *path);
/* Text from a driver or a file must not steer a terminal, nor end a string or an element. */
void put_printable(FILE *file, const char *text, const char *for_newline);
void put_json(FILE *file, const char *text);
void put_xml(FILE *file, const char *text, size_t length);

#endif
