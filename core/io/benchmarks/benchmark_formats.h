#pragma once

#include "io/file_format.h"

// The rows of the table of formats for five public libraries of benchmark problems. Each is defined beside its reader.
//
// TSPLIB and DIMACS files have keywords. The other three formats are bare numbers, which could easily be those of
// another problem. So unless the file has one of the format's own endings, their readers also demand that the numbers
// are laid out in lines as the library usually has them, and throw NotThisFormat if they are not.
namespace quarbor {

FileFormat tsplibFormat();
FileFormat dimacsFormat();
FileFormat jobShopFormat();
FileFormat qaplibFormat();
FileFormat nsplibFormat();

} // namespace quarbor
