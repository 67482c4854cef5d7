"""The names of an archive's files, and of the lists in its extensions."""

VERSION, PROJECT, MARKUP = "bcf.version", "project.bcfp", "markup.bcf"
EXTENSIONS = {"2.1": "extensions.xsd", "3.0": "extensions.xml"}
DOCUMENT_LIST, DOCUMENTS = "documents.xml", "documents"
# Ours, for what the version that is written has no field for.
KEPT, ORIGINAL = "kept.txt", ".original"
KEPT_HEADING = "Kept by ifc-check: values that this version of BCF has no field for."
SERVER_ID = "ServerAssignedId"
# In 3.0's order: the type in 2.1, and the list and its items in 3.0.
LISTS = {
    "TopicType": ("TopicTypes", "TopicType"),
    "TopicStatus": ("TopicStatuses", "TopicStatus"),
    "Priority": ("Priorities", "Priority"),
    "TopicLabel": ("TopicLabels", "TopicLabel"),
    "UserIdType": ("Users", "User"),
    "SnippetType": ("SnippetTypes", "SnippetType"),
    "Stage": ("Stages", "Stage"),
}
