/* Captures what the code under test prints on standard output and standard error. A failure here
 * fails the test. */
#ifndef MBSP_TESTS_SUPPORT_CAPTURE_H
#define MBSP_TESTS_SUPPORT_CAPTURE_H

/* Sends each of the two streams to a file of its own, until capture_end. */
void capture_begin(void);

/* Sends both streams to one pseudo-terminal that is `columns` wide. All that is printed arrives in
 * `out`, and it must be less than 4 KB, which is what a terminal holds unread. */
void capture_begin_on_terminal(int columns);

/* The texts last until the next call of capture_end. */
struct captured {
    const char *out, *err;
};

/* Puts the streams back. */
struct captured capture_end(void);

#endif
