/* Reading a FILE without ever waiting for more than is needed. fread waits for all that it is
 * asked, which is right for a file on disk but would hold back a pipe or a terminal. */
#include <errno.h>
#include <stdint.h>

#include <ordo/ordo.h>

/* How many bytes can be read without waiting. Standard C cannot tell, so elsewhere they come one at
 * a time. */
static size_t ordo_buffered_in(const FILE *file) {
#if defined(__GLIBC__) && !defined(__UCLIBC__)
    return (size_t)((uintptr_t)file->_IO_read_end - (uintptr_t)file->_IO_read_ptr);
#elif defined(__APPLE__) || defined(__FreeBSD__) || defined(_NEWLIB_VERSION)
    return file->_r > 0 ? (size_t)file->_r : 0;
#else
    (void)file;
    return 0;
#endif
}

/* stdio reads whole blocks straight into our buffer, and would make a second call for the rest. */
enum { ORDO_FILE_BLOCK = 4096 };

/* Says whether the call that has just failed was only interrupted by a signal. If so, it takes back
 * the error indicator, unless that `was_set` before. */
static bool ordo_was_interrupted(FILE *file, bool was_set) {
#ifdef EINTR
    if (errno != EINTR) return false;
    if (!was_set) clearerr(file);
    return true;
#else
    return (void)file, (void)was_set, false;
#endif
}

/* fread, which a signal does not end. It gives -1 if it fails before the first byte. The error
 * indicator cannot tell that, as an earlier call may have set it. */
static ptrdiff_t ordo_read_file(FILE *file, char *buffer, size_t capacity) {
    bool was_set = ferror(file), goes_on;
    int before = errno;
    size_t count;
    do {
        errno = 0;
        count = fread(buffer, 1, capacity, file);
        goes_on = count < capacity && !feof(file) && ordo_was_interrupted(file, was_set);
    } while (goes_on && !count);
    if (!count && !feof(file)) return -1;
    if (goes_on || !errno) errno = before;
    return (ptrdiff_t)count;
}

/* A read that fails after some bytes gives those, and the indicator fails the next. */
static ptrdiff_t ordo_read_stored(void *user, char *buffer, size_t capacity) {
    if (!user || ferror((FILE *)user)) return -1;
    if (capacity > ORDO_FILE_BLOCK) capacity -= capacity % ORDO_FILE_BLOCK;
    return ordo_read_file(user, buffer, capacity);
}

/* Waits for one byte, and takes those that came with it. So no read fails after some bytes. */
static ptrdiff_t ordo_read_live(void *user, char *buffer, size_t capacity) {
    ptrdiff_t count = ordo_read_file(user, buffer, 1);
    if (count < 1) return count;
    size_t ready = ordo_buffered_in(user);
    return 1 + (ptrdiff_t)fread(buffer + 1, 1, ready < capacity ? ready : capacity - 1, user);
}

ordo_input ordo_file(FILE *file) {
    bool is_stored = !file || (!ferror(file) && ftell(file) >= 0);
    return ordo_reader(is_stored ? ordo_read_stored : ordo_read_live, file);
}
