"""What a study usually minimises, as named functions on arrays in SI. Any other output may serve as well."""
