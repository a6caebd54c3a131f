"""What is known of the files, the documents and the edition."""
