id: book_undated_33333333
withdrawn: {reason: A draft., since: 2019-01-01}
