"""Links into an edition and quotations from it, for Markdown pages inside and outside it.

A quotation is cut out of the finished page. It therefore shows what that page shows, with the edition's
own rules and alignment, and nothing is rendered or aligned twice.
"""
