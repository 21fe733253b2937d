/* Handles, status numbers and messages.
 *
 * Throughout the interface, indices start at 0 and setters copy. A negative status changes nothing,
 * sets an output handle to NULL and leaves a message in meptt_last_error. An output array comes
 * with its `length`, which may exceed what is needed. Destroying NULL does nothing. */
#ifndef MEPTT_STATUS_H
#define MEPTT_STATUS_H

#include <stdint.h>

#if defined(_WIN32) && defined(MEPTT_EXPORTS)
#define MEPTT_API __declspec(dllexport)
#elif defined(__GNUC__) && !defined(_WIN32)
#define MEPTT_API __attribute__((visibility("default")))
#else
#define MEPTT_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

typedef struct meptt_problem meptt_problem;
typedef struct meptt_options meptt_options;
typedef struct meptt_result meptt_result;

typedef int32_t meptt_status;
enum {
  MEPTT_OK = 0,
  MEPTT_FEWER_FOUND = 1, /* valid result, with fewer pairs than asked for */
  MEPTT_STOPPED = 2,     /* valid result so far: time limit, or the callback said stop */
  MEPTT_ERROR_ARGUMENT = -1,
  MEPTT_ERROR_MEMORY = -2,
  MEPTT_ERROR_UNSUITABLE = -3, /* this method cannot solve this problem */
  MEPTT_ERROR_NUMERICAL = -4,
  MEPTT_ERROR_INTERNAL = -5
};

/* "major.minor.patch" */
MEPTT_API const char *meptt_version(void);

/* This thread's latest message; never NULL. The thread's next failing call overwrites it. */
MEPTT_API const char *meptt_last_error(void);

/* A message or a result's reason, with its equations, parameters, rows and other indices counted
 * from 1. Numbers of zeros stay as they are. The thread's next call of this overwrites the text. */
MEPTT_API const char *meptt_message_from_one(const char *message);

#ifdef __cplusplus
}
#endif
#endif
