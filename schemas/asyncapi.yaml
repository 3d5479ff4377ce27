asyncapi: 3.0.0
info:
  title: Graunt
  version: '1'
  description: >
    Mortality experience in, reviewed mortality tables out. Every event is a CloudEvent 1.0 with JSON data, and may be
    delivered more than once. Readers must ignore fields that they do not know. The examples' figures are made up.
  license:
    name: Apache-2.0
defaultContentType: application/cloudevents+json

channels:
  experience:
    address: graunt.experience.v1
    description: Figures from any producer. Any key will do. Kept for good.
    messages:
      reported:
        name: graunt.experience.reported.v1
        payload:
          $ref: ./graunt.experience.reported.v1.schema.json
  rejections:
    address: graunt.rejections.v1
    description: Keyed by the topic that the bad event came from. Kept for a year.
    messages:
      rejected:
        name: graunt.event.rejected.v1
        payload:
          $ref: ./graunt.event.rejected.v1.schema.json
  revisions:
    address: graunt.revisions.v1
    description: Keyed by population. Kept for a year.
    messages:
      revised:
        name: graunt.experience.revised.v1
        payload:
          $ref: ./graunt.experience.revised.v1.schema.json
  analyses:
    address: graunt.analyses.v1
    description: Keyed by population. Kept for a year.
    messages:
      completed:
        name: graunt.analysis.completed.v1
        payload:
          $ref: ./graunt.analysis.completed.v1.schema.json
  bases:
    address: graunt.bases.v1
    description: Keyed by table. Kept for a year.
    messages:
      applied:
        name: graunt.basis.applied.v1
        payload:
          $ref: ./graunt.basis.applied.v1.schema.json
  reviews:
    address: graunt.reviews.v1
    description: Keyed by table. Kept for good.
    messages:
      opened:
        name: graunt.review.opened.v1
        payload:
          $ref: ./graunt.review.opened.v1.schema.json
      approved:
        name: graunt.review.approved.v1
        payload:
          $ref: ./graunt.review.approved.v1.schema.json
      rejected:
        name: graunt.review.rejected.v1
        payload:
          $ref: ./graunt.review.rejected.v1.schema.json
      superseded:
        name: graunt.review.superseded.v1
        payload:
          $ref: ./graunt.review.superseded.v1.schema.json
  tables:
    address: graunt.tables.v1
    description: Keyed by table. Kept for good, so a subscriber needs nothing but Kafka.
    messages:
      published:
        name: graunt.table.published.v1
        payload:
          $ref: ./graunt.table.published.v1.schema.json

operations:
  receiveExperience:
    action: receive
    channel:
      $ref: '#/channels/experience'
  sendRejections:
    action: send
    channel:
      $ref: '#/channels/rejections'
  sendRevisions:
    action: send
    channel:
      $ref: '#/channels/revisions'
  sendAnalyses:
    action: send
    channel:
      $ref: '#/channels/analyses'
  sendBases:
    action: send
    channel:
      $ref: '#/channels/bases'
  sendReviews:
    action: send
    channel:
      $ref: '#/channels/reviews'
  sendTables:
    action: send
    channel:
      $ref: '#/channels/tables'
