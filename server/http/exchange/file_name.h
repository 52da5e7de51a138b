/* Reads the name of an uploaded file from a Content-Disposition header (RFC 6266). */
#ifndef MBSP_SERVER_HTTP_EXCHANGE_FILE_NAME_H
#define MBSP_SERVER_HTTP_EXCHANGE_FILE_NAME_H

enum {
    MBSP_FILE_NAME_SIZE = 1024 /* bytes for a name, which may be percent-encoded, and its NUL */
};

/* Takes filename*=UTF-8''NAME, which is percent-encoded, or else filename=NAME with or without
 * quotes. The name is empty if the header is NULL or has neither, or if it is too long. */
void mbsp_file_name_from_header(const char *header, char name[MBSP_FILE_NAME_SIZE]);

#endif
