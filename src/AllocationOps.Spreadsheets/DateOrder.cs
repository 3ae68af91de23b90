using System.IO.Enumeration;

namespace AllocationOps.Spreadsheets;

internal enum DateOrder
{
    Mdy,
    Dmy,
    Ymd,
}
