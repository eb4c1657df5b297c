//! Distributed Hermitian eigensolvers with high relative accuracy.
