/* The formats from which a job can be read. To add one, write its descriptor, `mbsp_importer_NAME`,
 * and list its name here. The first that recognises an input reads it. */
#ifndef MBSP_API_IMPORT_FORMATS_H
#define MBSP_API_IMPORT_FORMATS_H

#define MBSP_IMPORTERS(X) X(native) X(wfformat) X(networkx) X(dot) X(matrix_market) X(hyperdag)

#endif
