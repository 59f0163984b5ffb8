"""Static figures, drawn with seaborn. Their data is built apart from their drawing."""
